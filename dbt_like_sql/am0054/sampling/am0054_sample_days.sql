-- title: The days on which each oil was sampled
-- cite: AM0054 v01, monitoring of NCV and CO2 factor
-- grain: project_id, fuel, day, event
-- adds_to: am0054_sampling_starts
-- note: A sample that is listed under two years counts once.
-- samples: Samples taken on that day
select
    samples.project_id, samples.fuel, samples.sampled_on as day, 'its sample of' as event,
    count(distinct samples.sample) as samples
from {{ ref('fuel_samples') }} as samples
where samples.unit = 'GJ' and samples.sampled_on is not null
group by all
