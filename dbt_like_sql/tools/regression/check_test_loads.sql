-- title: Efficiency was tested at ten different loads or more
-- cite: AM0054 v01, baseline emissions, option B
-- grain: project_id, boiler, valid_from
-- ruling: am0054-sigma
-- check: too-few-test-loads
-- section: applicability
-- voids: regression_points
-- message: The campaign of efficiency tests{boiler:of} that starts on this line has {loads} different loads, but a curve of
--   degree {regression_degree} needs {needed}. Add tests, or lower regression_degree.
-- needed: Different loads needed
select
    campaigns.project_id,
    campaigns.boiler,
    campaigns.valid_from,
    campaigns.loads,
    campaigns.file,
    campaigns.line,
    settings.regression_degree,
    greatest(10, settings.regression_degree + 2) as needed,
    campaigns.loads >= needed as passed
from {{ ref('regression_campaigns') }} as campaigns
join {{ ref('settings') }} as settings using (project_id)
