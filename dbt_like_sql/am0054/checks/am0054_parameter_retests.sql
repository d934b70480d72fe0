-- title: Re-tests given as dated parameters
-- cite: AM0054 v01, monitoring of efficiency and oxidation
-- grain: project_id, test, day
-- adds_to: am0054_retests
-- test: efficiency or oxidation
select
    given.project_id,
    case when given.name = 'baseline_efficiency' then 'efficiency' else 'oxidation' end as test,
    given.valid_from as day
from {{ ref('parameters') }} as given
where given.name in ('baseline_efficiency', 'oxidation_particulates') and given.valid_from is not null
