-- title: The baseline's efficiency is no lower than that of the assessed scenario
-- cite: The methodology's procedure for the baseline scenario
-- grain: project_id, name, item
-- ruling: assessed-baseline
-- filters: given
-- check: baseline-not-as-assessed
-- section: applicability
-- message: baseline_efficiency is {written}, but the assessment selects {alternative} with an efficiency of {efficiency:.1%}.
--   Use one efficiency in both.
select
    assessed.project_id, given.name, given.item, given.written, given.file, given.line, assessed.alternative, assessed.efficiency,
    given.value >= assessed.efficiency * (1 - 1e-9) as passed
from {{ ref('assessed_baselines') }} as assessed
join {{ ref('parameters') }} as given using (project_id)
where given.name = 'baseline_efficiency' and assessed.efficiency is not null
