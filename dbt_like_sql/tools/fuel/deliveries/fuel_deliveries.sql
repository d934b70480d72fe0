-- title: The energy of the deliveries that each sample stands for
-- cite: TOOL03 v02, section III
-- grain: project_id, year, fuel, sample, sampled_on
-- sampled_on: ; nullable
-- quantities: How many different quantities the sample's rows give
-- energy_gj: [GJ] Quantity × calorific value; nullable
select
    given.project_id,
    given.year,
    given.fuel,
    given.sample,
    given.sampled_on,
    count(distinct given.delivered) as quantities,
    max(given.delivered * factors.ncv_high) as energy_gj,
    min(given.file) as file,
    min(given.line) as line
from {{ ref('fuel_rows') }} as given
left join {{ ref('fuel_row_factors') }} as factors
    on factors.project_id = given.project_id and factors.row_id = given.row_id and factors.unit = given.delivered_unit
group by given.project_id, given.year, given.fuel, given.sample, given.sampled_on
