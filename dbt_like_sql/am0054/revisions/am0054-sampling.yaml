before: Each calendar half-year in which an oil was burnt needed three samples, however far apart the samplings were.
affects: |
  select years.project_id
  from am0054_check_sampling as years
  join fuel_samples as samples using (project_id, year, fuel)
  where samples.unit = 'GJ' and (samples.sample <> '' or samples.sampled_on is not null)
  group by years.project_id, years.year, years.fuel, years.first_day, years.burnt_until
  having (month(years.first_day) <= 6 and count(*) filter (where coalesce(month(samples.sampled_on), 1) <= 6) < 3)
    or (month(years.burnt_until) > 6 and count(*) filter (where coalesce(month(samples.sampled_on), 12) > 6) < 3)
    or (month(years.first_day) <= 6 and month(years.burnt_until) > 6 and count(*) < 6)
  union
  select project_id from am0054_check_sampling_gaps where not passed
