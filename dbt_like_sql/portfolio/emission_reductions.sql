-- title: Emission reductions of each project and year
-- cite: heatledger, results
-- grain: project_id, year
-- note: A project that cannot be read has one withheld row with no year.
-- methodology: ; nullable
-- year: ; nullable
-- baseline_t: BE_y [t CO2] Baseline emissions; nullable
-- project_t: PE_y [t CO2] Project emissions; nullable
-- leakage_t: LE_y [t CO2] Leakage; nullable
-- reductions_t: ER_y [t CO2] Emission reductions; nullable
-- creditable_t: [t CO2] Whole tonnes that may be credited
-- status: ok or withheld
select
    projects.project_id,
    projects.methodology,
    years.year,
    baseline.baseline_t,
    project.project_t,
    leakage.leakage_t,
    reductions.reductions_t,
    coalesce(credits.creditable_t, 0) as creditable_t,
    coalesce(credits.status, 'withheld') as status
from {{ ref('projects') }} as projects
left join {{ ref('project_years') }} as years using (project_id)
left join {{ ref('yearly_baseline') }} as baseline using (project_id, year)
left join {{ ref('yearly_project') }} as project using (project_id, year)
left join {{ ref('yearly_leakage') }} as leakage using (project_id, year)
left join {{ ref('yearly_reductions') }} as reductions using (project_id, year)
left join {{ ref('year_credits') }} as credits using (project_id, year)
where not projects.is_shared
