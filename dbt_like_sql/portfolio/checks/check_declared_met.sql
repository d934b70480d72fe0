-- title: Each declared condition is met
-- cite: The methodology's applicability conditions
-- grain: project_id, name
-- check: condition-not-met
-- section: applicability
-- message: The project declares that {name} does not hold: "{statement}" ({citation}). The methodology does not apply.
--   If the answer is a mistake, correct it.
select
    declarations.project_id,
    declarations.name,
    declarations.statement,
    declarations.citation,
    declarations.file,
    declarations.line,
    declarations.answer as passed
from {{ ref('declarations') }} as declarations
where declarations.answer is not null
