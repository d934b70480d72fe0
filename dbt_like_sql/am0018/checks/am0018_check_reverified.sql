-- title: A re-verified nameplate has a baseline SSCR of its own
-- cite: AM0018 v03 step 8, option 2 (4)
-- grain: project_id, year, baseline_from
-- ruling: am0018-reverified
-- check: reverified-without-baseline
-- section: applicability
-- voids: am0018_day_sscr
-- note: A nameplate that misses the day of its expansion has a finding of its own.
-- message: From {first_day} the plant runs at a re-verified nameplate, but its baseline SSCR was measured at {nameplate:g}
--   {unit} a shift, so economy of scale would earn. {remedy}.
-- first_day: The year's first operating day at a re-verified nameplate
-- remedy: What gives a baseline at the new rate
select
    days.project_id, days.year, days.baseline_from, terms.nameplate, terms.unit, projects.file,
    min(days.day) as first_day,
    case
        when terms.is_first
            then 'Set use_sscr_curve, and give sscr_curve the steam at both rates, from test runs or from the manufacturer'
        else 'A curve ends with an expansion, so add the new nameplate''s day to expanded_on, and a run at its rate to expansion_shifts'
    end as remedy,
    terms.is_first and settings.use_sscr_curve as passed
from {{ ref('am0018_measured_sscr') }} as days
join {{ ref('am0018_baseline_terms') }} as terms using (project_id, baseline_from)
join {{ ref('settings') }} as settings using (project_id)
join {{ ref('projects') }} as projects using (project_id)
left join {{ ref('am0018_check_expansions') }} as misdated
    on misdated.project_id = days.project_id and misdated.year = days.year and not misdated.passed
where days.is_reverified and days.state <> 'shut' and misdated.year is null
group by
    days.project_id, days.year, days.baseline_from, terms.nameplate, terms.unit, terms.is_first, projects.file,
    settings.use_sscr_curve
