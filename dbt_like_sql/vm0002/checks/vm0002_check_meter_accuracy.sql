-- title: Each registered meter is at least 95 % accurate
-- cite: VM0002, monitoring procedures
-- grain: project_id, year, line
-- ruling: vm0002-meter-accuracy
-- check: meter-inaccurate
-- section: applicability
-- filters: years
-- message: In {year} the meter '{meter}' has a permissible error of {accuracy:.1%}, where at most 5 % is allowed. Register the
--   error and not the accuracy (2 %, not 98 %), or replace the meter.
-- subject: '{meter}'
-- is_superseded: A later entry of the meter was in force before the year began
select
    meters.project_id, years.year, meters.meter, meters.accuracy, meters.file, meters.line,
    count(later.line) > 0 as is_superseded,
    is_superseded or meters.accuracy <= 0.05 * 1.000000001 as passed
from {{ ref('meters') }} as meters
join {{ ref('project_years') }} as years
    on years.project_id = meters.project_id and coalesce(meters.calibrated <= years.last_day, true)
left join {{ ref('meters') }} as later
    on later.project_id = meters.project_id and later.meter = meters.meter and later.calibrated > meters.calibrated
    and later.calibrated <= years.first_day
where meters.accuracy is not null
group by meters.project_id, years.year, meters.meter, meters.accuracy, meters.file, meters.line
