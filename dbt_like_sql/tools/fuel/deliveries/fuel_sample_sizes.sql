-- title: How much fuel each of several samples stands for
-- cite: TOOL03 v02, section III
-- grain: project_id, year, fuel, unit, sample, sampled_on
-- note: Without quantities, option A takes one unit of fuel for each sample, which gives the plain mean of the carbon.
-- sampled_on: ; nullable
-- energy_gj: [GJ] Its energy; nullable
-- quantity: [unit] Its quantity; nullable
select
    samples.project_id,
    samples.year,
    samples.fuel,
    samples.unit,
    samples.sample,
    samples.sampled_on,
    case when fuels.is_weighted then delivered.energy_gj else samples.ncv_high end as energy_gj,
    energy_gj / samples.ncv_high as quantity
from {{ ref('fuel_samples') }} as samples
join {{ ref('settings') }} as settings using (project_id)
join {{ ref('check_fuel_deliveries') }} as fuels using (project_id, year, fuel)
join {{ ref('fuel_deliveries') }} as delivered
    on delivered.project_id = samples.project_id and delivered.year = samples.year and delivered.fuel = samples.fuel
    and delivered.sample = samples.sample and delivered.sampled_on is not distinct from samples.sampled_on
where fuels.samples > 1 and fuels.passed and (fuels.is_weighted or settings.fuel_option = 'A')
