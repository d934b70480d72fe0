-- title: Each condition that cannot be computed is declared, with evidence
-- cite: The methodology's applicability conditions
-- grain: project_id, name
-- check: undeclared-condition
-- severity: warning
-- section: applicability
-- message: The condition {name} lacks an answer or its evidence: "{statement}" ({citation}). Under `declarations` in
--   project.yaml, write `{name}: {{answer: yes, evidence: ...}}`.
select
    declarations.project_id,
    declarations.name,
    declarations.statement,
    declarations.citation,
    declarations.file,
    declarations.line,
    declarations.answer is not null and declarations.evidence is not null as passed
from {{ ref('declarations') }} as declarations
