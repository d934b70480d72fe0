-- title: The output of each month that is in doubt on its own account
-- cite: heatledger, doubts
-- grain: project_id, year, month
-- excess_gj: [GJ] Output beyond what its series suggests
select
    outliers.project_id,
    outliers.year,
    month(outliers.time) as month,
    sum((outliers.stated - outliers.suggested) * case when outliers.unit = 'MWh' then 3.6 else 1 end) as excess_gj
from {{ ref('log_outliers') }} as outliers
where outliers.is_output and outliers.unit in ('GJ', 'MWh')
group by all
