-- title: Two manufacturers or more state an efficiency
-- cite: AM0018 v03, monitoring of η_b, note 2 (ii)
-- grain: project_id
-- check: too-few-manufacturers
-- section: applicability
-- voids: am0018_constant_efficiency
-- message: manufacturer_efficiencies must name two manufacturers or more, and names {manufacturers}. Add another, or choose
--   another efficiency_source.
-- manufacturers: Different manufacturers
select
    settings.project_id,
    count(distinct lower(makers.manufacturer)) as manufacturers,
    min(makers.file) as file,
    manufacturers >= 2 as passed
from {{ ref('settings') }} as settings
left join {{ ref('manufacturer_efficiencies') }} as makers using (project_id)
where settings.efficiency_source = 'manufacturers'
group by settings.project_id
