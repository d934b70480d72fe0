-- title: Each of a year's fuels has a row on every day of the boiler's log
-- cite: AM0018 v03 step 15
-- grain: project_id, year, fuel
-- ruling: am0018-boiler-gap
-- filters: logged
-- check: boiler-fuel-absent
-- severity: warning
-- note: A fuel that only another log burns is not asked for.
-- message: In {year} boiler_fuel has '{fuel}' on {days} of its {logged_days} days. A lost row of a cleaner fuel would raise
--   the credit, so write 0 for the days on which it was not burnt, or remove it from fuel_properties for that year.
-- logged_days: [d] Days with any row
select
    fuels.project_id, fuels.year, fuels.fuel, fuels.days, min(logged.file) as file,
    count(distinct logged.day) as logged_days,
    fuels.days = logged_days as passed
from {{ ref('am0018_fuel_presence') }} as fuels
join {{ ref('am0018_fuel_days') }} as logged using (project_id, year)
left join {{ ref('fuels_needed') }} as needed using (project_id, year, fuel)
where fuels.days > 0 or needed.fuel is null
group by fuels.project_id, fuels.year, fuels.fuel, fuels.days
