-- title: CO2 from the electricity that the project consumes
-- cite: TOOL05 v01, generic approach
-- grain: project_id, year
-- note: A year has no rows only if its log holds zeros or is declared `none`; a gap sets the year aside before this.
-- energy_mwh: EC_PJ,y [MWh] Electricity consumed
-- electricity_t: PE_EL,y [t CO2] CO2 from electricity; ruling tool05
select
    years.project_id,
    years.year,
    coalesce(sum(periods.energy_mwh) filter (where periods.year is not null), 0) as energy_mwh,
    coalesce(sum(periods.electricity_t) filter (where periods.year is not null), 0) as electricity_t
from {{ ref('project_years') }} as years
left join {{ ref('electricity_periods') }} as periods using (project_id, year)
group by all
