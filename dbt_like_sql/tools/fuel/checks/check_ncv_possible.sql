-- title: Calorific values are possible for a fuel
-- cite: IPCC 2006 Guidelines, vol. 2, ch. 1, table 1.2
-- grain: project_id, row_id
-- filters: needed
-- check: ncv-impossible
-- section: quality
-- note: Hydrogen has 120 GJ/t, and blast furnace gas over 1 GJ/t or 0.001 GJ/m3. Beyond them the unit is wrong.
-- message: '{fuel}' cannot have an ncv of {observed} {ncv_unit}. Correct the number or its unit.
-- subject: line {line}
-- lowest: Less than any fuel has in this unit
select
    given.project_id, given.row_id, given.year, given.fuel, given.ncv_unit, given.file, given.line,
    given.ncv as observed,
    case when given.ncv_unit = 'GJ/t' then 1 else 0.001 end as lowest,
    125 as highest
from {{ ref('fuel_properties') }} as given
join {{ ref('fuels_needed') }} as needed using (project_id, year, fuel)
where given.ncv is not null
group by all
