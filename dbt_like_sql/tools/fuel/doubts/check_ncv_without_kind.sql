-- title: A fuel of unknown kind has a calorific value that suits its CO2 factor
-- cite: IPCC 2006 Guidelines, vol. 2, ch. 1, tables 1.2 and 1.4
-- grain: project_id, row_id
-- check: ncv-unlike-any-fuel
-- severity: doubt
-- section: quality
-- suspects: fuel_properties.ncv = suggested by row_id
-- filters: ipcc
-- note: It is held against every fossil fuel whose CO2 factor is like its own, with half as much again to spare. By
--   volume, a value under 1 GJ/m3 is a gas's, at 0.55 to 1.05 kg/m3 or up to 2.7 for the vapour of an oil, and a
--   higher one is a liquid's, at 0.4 to 1.1 t/m3.
-- message: The ncv of '{fuel}' is {observed} {ncv_unit}, but fuels with its CO2 factor have {lowest:.3g} to {highest:.3g}. Check
--   the number and its unit, and state the fuel's `kind`.
-- subject: line {line}
-- lowest_density: [t per unit] The least that a unit of it weighs
-- highest_density: [t per unit] The most
-- suggested: The mean of those fuels, at the middle density
select
    given.project_id,
    given.row_id,
    given.year,
    given.fuel,
    given.ncv_unit,
    given.file,
    given.line,
    given.ncv_high as observed,
    case when given.ncv_unit = 'GJ/t' then 1 when given.ncv_high < 1 then 0.00055 else 0.4 end as lowest_density,
    case
        when given.ncv_unit = 'GJ/t' then 1
        when given.ncv_high >= 1 then 1.1
        when bool_or(ipcc.family = 'gas') then 0.00105
        else 0.0027
    end as highest_density,
    min(ipcc.ncv_low_gj_t) * lowest_density / 1.5 as lowest,
    max(ipcc.ncv_high_gj_t) * highest_density * 1.5 as highest,
    avg(ipcc.ncv_gj_t) * (lowest_density + highest_density) / 2 as suggested
from {{ ref('fuel_rows') }} as given
join {{ ref('ipcc_fuels') }} as ipcc
    on ipcc.family <> 'biomass' and given.co2_high_t_gj between ipcc.co2_low_t_gj * 0.98 and ipcc.co2_high_t_gj * 1.02
where given.family is null and given.ncv_high is not null
group by given.project_id, given.row_id, given.year, given.fuel, given.ncv_unit, given.file, given.line, given.ncv_high
