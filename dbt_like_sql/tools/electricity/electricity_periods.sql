-- title: CO2 from the electricity of each period, at the highest factor among its sources
-- cite: AM0054 v01 eq. 16; TOOL05 v01 eq. 1
-- grain: project_id, period_start
-- factor_t_mwh: EF_CO2,EL,y [t CO2/MWh] The highest factor, with any loss; ruling tool05
-- electricity_t: PE_EL,y [t CO2] CO2 from electricity; cite AM0054 v01 eq. 16, TOOL05 v01 eq. 1
select
    consumed.project_id,
    consumed.period_start,
    consumed.year,
    consumed.energy_mwh,
    max(factors.factor_t_mwh) as factor_t_mwh,
    consumed.energy_mwh * factor_t_mwh as electricity_t
from {{ ref('electricity_consumed') }} as consumed
join {{ ref('electricity_factors') }} as factors using (project_id, period_start)
where consumed.energy_mwh > 0
group by consumed.project_id, consumed.period_start, consumed.year, consumed.energy_mwh
