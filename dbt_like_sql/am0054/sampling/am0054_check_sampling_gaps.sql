-- title: An oil in use is sampled at least every six months
-- cite: AM0054 v01, monitoring of NCV and CO2 factor
-- grain: project_id, year, fuel, day, event
-- ruling: am0054-sampling
-- check: too-few-samples
-- section: applicability
-- filters: starts
-- note: The year before counts if it too has dated samples, and the oil was burnt again within six months.
-- message: '{fuel}' needed a sampling of three samples by {due}, as six months had passed since {event} {day}. Add the
--   samples to fuel_properties, or use one row of national data or IPCC defaults for {year}.
-- subject: {fuel} after {day}
-- due: Six months later, or else the year's first day of use
-- samples_by_due: Samples taken since, up to that day
-- samples_completed: Samples up to two weeks later
-- shown: The samples have dates
select
    years.project_id, years.year, years.fuel, starts.day, starts.event,
    greatest(starts.day + 184, years.first_day) as due,
    sum(case when later.day <= greatest(starts.day + 184, years.first_day) then later.samples else 0 end) as samples_by_due,
    sum(case when later.day <= greatest(starts.day + 184, years.first_day) + 14 then later.samples else 0 end)
        as samples_completed,
    years.is_dated as shown,
    not shown or years.burnt_until <= due
        or (samples_by_due > 0 and (samples_completed >= 3 or years.burnt_until <= due + 14)) as passed
from {{ ref('am0054_check_sampling') }} as years
left join {{ ref('am0054_check_sampling') }} as earlier
    on earlier.project_id = years.project_id
    and earlier.fuel = years.fuel
    and earlier.year = years.year - 1
    and earlier.is_dated
    and years.first_day - earlier.burnt_until <= 184
join {{ ref('am0054_sampling_starts') }} as starts
    on starts.project_id = years.project_id
    and starts.fuel = years.fuel
    and starts.day between coalesce(earlier.first_day, years.first_day) and years.burnt_until
left join {{ ref('am0054_sample_days') }} as later
    on later.project_id = years.project_id
    and later.fuel = years.fuel
    and (later.day > starts.day or (later.day = starts.day and starts.event = 'its use on'))
group by years.project_id, years.year, years.fuel, years.first_day, years.burnt_until, years.is_dated, starts.day, starts.event
