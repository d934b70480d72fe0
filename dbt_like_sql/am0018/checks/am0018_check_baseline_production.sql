-- title: The baseline year's production fits the nameplate
-- cite: AM0018 v03 step 9
-- grain: project_id
-- check: baseline-production-too-high
-- section: quality
-- note: Too large a figure makes the baseline's electricity per unit look small, which hides lost generation.
-- message: baseline_production is {observed} {unit}, but the plant could make {highest} at most in a year. Check its unit.
-- highest: [unit] A year at a quarter above the nameplate
select
    terms.project_id, terms.unit, settings.baseline_production as observed,
    1.25 * 366 * settings.shifts_per_day * terms.nameplate as highest
from {{ ref('am0018_baseline_terms') }} as terms
join {{ ref('settings') }} as settings using (project_id)
where terms.is_first and settings.turbine_generates
