-- title: Re-tests given as campaigns of efficiency tests
-- cite: AM0054 v01, monitoring of efficiency and oxidation
-- grain: project_id, test, day
-- adds_to: am0054_retests
-- test: efficiency
select campaigns.project_id, 'efficiency' as test, campaigns.valid_from as day
from {{ ref('regression_campaigns') }} as campaigns
group by all
