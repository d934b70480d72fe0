-- title: Whether each day or batch has its boiler data
-- cite: AM0018 v03 steps 13 to 15
-- grain: project_id, day, batch
-- ruling: am0018-boiler-gap
-- gap: What is missing; nullable
-- file: The log that lacks it; nullable
-- line: The day's first line there; nullable
select
    days.project_id, days.day, days.batch, days.year,
    case
        when boiler.day is null then 'boiler has no row'
        when boiler.lacking is not null then 'boiler lacks ' || boiler.lacking
        when fuel.day is null then 'boiler_fuel has no row'
        when fuel.lacking is not null then 'boiler_fuel lacks ' || fuel.lacking
    end as gap,
    case when boiler.day is null or boiler.lacking is not null then boiler.file else fuel.file end as file,
    case when boiler.day is null or boiler.lacking is not null then boiler.line else fuel.line end as line
from {{ ref('am0018_days') }} as days
left join {{ ref('am0018_boiler_days') }} as boiler using (project_id, day)
left join {{ ref('am0018_fuel_gaps') }} as fuel using (project_id, day)
