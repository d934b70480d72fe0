-- title: Project emissions, from main and supplementary firing
-- cite: VM0002 eq. 23 and 24
-- grain: project_id, year
-- adds_to: yearly_project
-- note: A year has no rows only if its log holds zeros; a gap sets the year aside before this.
-- gas_t: PE_NG,P,y [t CO2] From the gas and any start-up fuel; cite VM0002 eq. 24; ruling vm0002-gas-firing
-- project_t: PE_y [t CO2] Project emissions; cite VM0002 eq. 23
select
    years.project_id, years.year,
    coalesce(sum(gas.quantity * gas.ncv * gas.co2_t_gj) filter (where gas.fuel is not null), 0) as gas_t,
    gas_t as project_t
from {{ ref('project_years') }} as years
left join {{ ref('vm0002_gas_burnt') }} as gas using (project_id, year)
group by years.project_id, years.year
