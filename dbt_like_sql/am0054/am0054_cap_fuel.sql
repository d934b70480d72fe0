-- title: Mean fuel energy of the three historical years
-- cite: AM0054 v01, cap on baseline emissions
-- grain: project_id
-- mean_energy_gj: Σ FC_i,m × NCV_i / 3 [GJ] Mean yearly fuel energy
select
    history.project_id,
    sum(case when history.is_chosen then history.energy_gj else 0 end) / 3 as mean_energy_gj
from {{ ref('am0054_cap_years') }} as history
group by all
