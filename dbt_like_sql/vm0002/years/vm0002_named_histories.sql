-- title: The historical years that the project names for a customer
-- cite: VM0002, monitoring procedures
-- grain: project_id, customer
-- ruling: vm0002-history
-- first_year: The first of them
-- last_year: The last of them
-- years: How many they are
select
    chosen.project_id, chosen.customer,
    min(chosen.year) as first_year,
    max(chosen.year) as last_year,
    count(*) as years,
    min(chosen.reason) as reason,
    min(chosen.file) as file,
    min(chosen.line) as line
from {{ ref('historical_years') }} as chosen
group by chosen.project_id, chosen.customer
