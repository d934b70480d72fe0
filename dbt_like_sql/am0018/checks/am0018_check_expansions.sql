-- title: Each expansion has its re-verified nameplate
-- cite: AM0018 v03 step 8, option 3
-- grain: project_id, year, expanded_on
-- check: expansion-without-nameplate
-- section: applicability
-- voids: am0018_day_sscr
-- message: The plant was expanded on {expanded_on}, so nameplate_per_shift needs a new value with `from: {expanded_on}`.
select periods.project_id, periods.year, periods.expanded_on, projects.file, count(terms.baseline_from) > 0 as passed
from {{ ref('periods') }} as periods
join {{ ref('projects') }} as projects using (project_id)
left join {{ ref('am0018_baseline_terms') }} as terms on terms.project_id = periods.project_id and terms.baseline_from = periods.expanded_on
where periods.expanded_on <= periods.period_end
group by all
