-- title: CO2 from burning the additive
-- cite: AM0054 v01 eq. 18
-- grain: project_id, year
-- note: A period has no rows only if the log is declared `none`; a gap sets the year aside before this.
-- additive_t: PE_ADD,y [t CO2] CO2 from the additive; cite AM0054 v01 eq. 18
select
    periods.project_id,
    periods.year,
    coalesce(sum(additive.mass_t * periods.additive_carbon_fraction) filter (where additive.year is not null), 0)
        * 44 / 12 as additive_t
from {{ ref('periods') }} as periods
left join {{ ref('additive') }} as additive
    on additive.project_id = periods.project_id and additive.day between periods.period_start and periods.period_end
group by all
