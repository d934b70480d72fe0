-- title: No customer's stated efficiency is below that of the assessed scenario
-- cite: VM0002, calculation of the baseline emissions
-- grain: project_id, customer, carrier
-- ruling: assessed-baseline
-- filters: given
-- check: baseline-not-as-assessed
-- section: applicability
-- message: The {carrier} of '{customer}' has an efficiency of {stated:.1%}, but the assessment selects {alternative} with
--   {efficiency:.1%}. Use one efficiency in both.
-- subject: '{customer}' {carrier}
-- stated: η_BL [fraction] As the table customers gives it
select
    assessed.project_id, given.customer, given.carrier, given.file, given.line, assessed.alternative, assessed.efficiency,
    given.efficiency as stated,
    given.efficiency >= assessed.efficiency * (1 - 1e-9) as passed
from {{ ref('assessed_baselines') }} as assessed
join {{ ref('customers') }} as given using (project_id)
where given.efficiency is not null and assessed.efficiency is not null
