-- title: Measured oil properties have three samples in each half-year of use
-- cite: AM0054 v01, monitoring of NCV and CO2 factor
-- grain: project_id, year, fuel
-- ruling: am0054-sampling
-- check: too-few-samples
-- section: applicability
-- filters: samples
-- note: Dated samplings are judged by the time between them, in am0054_check_sampling_gaps. Undated ones can only be counted.
-- message: '{fuel}' has {samples} samples in {year}, but needs {needed}, three for each sampling. Add the missing ones to
--   fuel_properties, with a `sample` name for those of one day, or use one row of national data or IPCC defaults.
-- samples: Samples in the year
-- is_dated: The year has no whole sampling without a date
-- needed_early: Samples needed for the first six months of use
-- needed_late: Samples needed for the rest of the year, where dates do not tell
-- needed: Samples needed in all
select
    used.project_id,
    used.year,
    used.fuel,
    used.first_day,
    used.burnt_until,
    count(*) as samples,
    count(*) filter (where samples.sampled_on is null) < 3 as is_dated,
    3 as needed_early,
    case when not is_dated and used.burnt_until - used.first_day >= 184 then 3 else 0 end as needed_late,
    needed_early + needed_late as needed,
    samples >= needed as passed
from {{ ref('am0054_oil_use') }} as used
join {{ ref('fuel_samples') }} as samples using (project_id, year, fuel)
where samples.unit = 'GJ' and (samples.sample <> '' or samples.sampled_on is not null)
group by used.project_id, used.year, used.fuel, used.first_day, used.burnt_until
