-- title: Heat at the sub-stations beside heat produced
-- cite: AM0058 v02, monitoring procedures
-- grain: project_id, year
-- ruling: am0058-cross-check
-- produced_gj: Q_extracted,y + Q_HOB,y [GJ] Heat produced
-- missing_hours: [h] Hours that heat_sources lacks
-- unlogged_gj: [GJ] The most that may have been produced in those hours
select
    supplied.project_id,
    supplied.year,
    supplied.supplied_gj,
    produced.chp_heat_gj + produced.boiler_heat_gj as produced_gj,
    coalesce(sum(logs.expected_hours - logs.covered_hours - logs.filled_hours) filter (where logs.year is not null), 0)
        as missing_hours,
    supplied.supplied_gj * case
        when counts.has_plant and counts.chp_units = 0 then 1
        else least(5 * missing_hours / (years.days * 24), 1)
    end as unlogged_gj
from {{ ref('am0058_heat_supplied') }} as supplied
join {{ ref('am0058_heat_produced') }} as produced using (project_id, year)
join {{ ref('project_years') }} as years using (project_id, year)
join {{ ref('am0058_source_counts') }} as counts using (project_id)
left join {{ ref('log_coverage') }} as logs
    on logs.project_id = supplied.project_id and logs.year = supplied.year and logs.table_name = 'heat_sources'
group by
    supplied.project_id, supplied.year, supplied.supplied_gj, produced.chp_heat_gj, produced.boiler_heat_gj, years.days,
    counts.has_plant, counts.chp_units
