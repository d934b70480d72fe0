-- title: Generation and CO2 are of a size that power plants can have
-- cite: Conservation of energy and mass
-- grain: project_id, listed_in, data_year
-- note: Single units stray far in a year of testing. A whole fleet outside 0.2 to 2 t/MWh has a wrong unit.
-- check: grid-scale
-- section: quality
-- filters: grid
-- message: In {data_year}, {listed_in} has {listed_mwh:,.0f} MWh of the grid's {total_mwh:,.0f} MWh, and its emitting rows
--   have {factor_t_mwh} t CO2/MWh where 0.2 to 2 is possible. Check the units of generation, CO2 and fuel.
-- listed_mwh: [MWh] The table's generation
-- factor_t_mwh: [t CO2/MWh] The factor of the rows that emit; nullable
select
    units.project_id,
    units.listed_in,
    units.data_year,
    grid.total_mwh,
    min(units.file) as file,
    sum(units.generation_mwh) as listed_mwh,
    sum(units.emitted_t) / nullif(sum(case when units.emitted_t > 0 then units.generation_mwh else 0 end), 0) as factor_t_mwh,
    listed_mwh <= grid.total_mwh * 1.0001 and coalesce(factor_t_mwh between 0.2 and 2, true) as passed
from {{ ref('grid_unit_factors') }} as units
join {{ ref('grid_generation') }} as grid using (project_id, data_year)
group by units.project_id, units.listed_in, units.data_year, grid.total_mwh
