-- title: Measured oil properties have three samples in each half-year of use
-- cite: AM0054 v01, monitoring of NCV and CO2 factor
-- grain: project_id, year, fuel
-- ruling: am0054-sampling
-- check: too-few-samples
-- section: applicability
-- filters: samples
-- note: A sample without a date may belong to either half.
-- message: '{fuel}' has {samples} samples in {year}, but needs three in each half-year in which it was burnt. Add the
--   missing ones to fuel_properties, or use one row of national data or IPCC defaults.
-- samples: Samples in the year
-- needed_early: Samples needed from January to June
-- needed_late: Samples needed from July to December
select
    used.project_id,
    used.year,
    used.fuel,
    count(*) as samples,
    case when month(min(used.first_day)) <= 6 then 3 else 0 end as needed_early,
    case when month(max(used.last_day)) > 6 then 3 else 0 end as needed_late,
    samples >= needed_early + needed_late
        and count(*) filter (where coalesce(month(samples.sampled_on), 1) <= 6) >= needed_early
        and count(*) filter (where coalesce(month(samples.sampled_on), 12) > 6) >= needed_late as passed
from {{ ref('am0054_oil_use') }} as used
join {{ ref('fuel_samples') }} as samples using (project_id, year, fuel)
where samples.unit = 'GJ' and (samples.sample <> '' or samples.sampled_on is not null)
group by used.project_id, used.year, used.fuel
