-- title: The ash content is that of an oil
-- cite: AM0054 v01, baseline oxidation factor
-- grain: project_id, item
-- ruling: am0054-ash
-- check: high-ash
-- severity: warning
-- suspects: parameters.oxidation_ash_fraction = suggested by item
-- message: oxidation_ash_fraction is {ash:.1%}, which looks like the ash of the particulates and raises the credit.
--   Eq. 12 takes the ash of the oil; check the laboratory's report.
-- suggested: [fraction] The ash of a usual residual oil
select given.project_id, given.item, given.value as ash, given.file, given.line, given.value <= 0.05 * (1 + 1e-9) as passed,
    0.001 as suggested
from {{ ref('parameters') }} as given
where given.name = 'oxidation_ash_fraction'
