-- title: Energy of the residual oil burnt in each historical year
-- cite: AM0054 v01, cap on baseline emissions
-- grain: project_id, year
-- note: Eq. 13 counts residual oil only, so a fuel that is known to be of another kind is left out.
-- energy_gj: Σ FC_i,m × NCV_i [GJ] Fuel energy; ruling default-bounds
select
    history.project_id,
    history.year,
    sum(history.quantity * factors.ncv_low) as energy_gj
from {{ ref('am0054_history_fuels') }} as history
join {{ ref('fuel_factors') }} as factors using (project_id, year, fuel, unit)
where factors.family is null or factors.kind = 'residual_fuel_oil'
group by all
