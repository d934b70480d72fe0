-- title: A re-verified nameplate is not lower than the one before
-- cite: AM0018 v03 step 8, option 2 (2) and (5)
-- grain: project_id, item, year
-- filters: earlier, years
-- check: nameplate-lowered
-- section: applicability
-- message: From {valid_from} nameplate_per_shift falls from {before} to {value}. The methodology re-verifies a nameplate
--   only upwards, and gives days of lower production option 1 or a curve. Remove the lower value.
-- before: The highest earlier nameplate
select
    later.project_id, later.item, years.year, later.valid_from, later.value, later.file, later.line,
    max(earlier.value) as before,
    later.value >= before * (1 - 1e-9) as passed
from {{ ref('parameters') }} as later
join {{ ref('parameters') }} as earlier
    on earlier.project_id = later.project_id and earlier.name = later.name and earlier.item < later.item
join {{ ref('project_years') }} as years
    on years.project_id = later.project_id
    and years.last_day >= later.valid_from
    and coalesce(years.first_day <= later.valid_until, true)
where later.name = 'nameplate_per_shift'
group by later.project_id, later.item, years.year, later.valid_from, later.value, later.file, later.line
