-- title: Energy and CO2 factor of each fuel that a unit burnt
-- cite: TOOL07 v01.1, step 3 (a)
-- grain: project_id, row_id
-- ruling: tool07-unit-factor
-- energy_gj: FC × NCV [GJ] Fuel energy; nullable
-- co2_t_gj: EF_CO2,i [t CO2/GJ] The stated factor, or the IPCC's lower bound, and 0 for biomass; ruling non-fossil; nullable
-- is_burnt: The row does not say that none was burnt
select
    fuels.project_id,
    fuels.row_id,
    fuels.data_year,
    fuels.plant,
    fuels.unit_name,
    case
        when fuels.quantity = 0 or fuels.quantity_unit = 'GJ' then fuels.quantity
        when fuels.ncv is null and fuels.ipcc_default and fuels.quantity_unit = 't' then fuels.quantity * ipcc.ncv_low_gj_t
        when fuels.ncv_unit = 'GJ/' || fuels.quantity_unit then fuels.quantity * fuels.ncv
    end as energy_gj,
    case
        when ipcc.family = 'biomass' then 0
        when fuels.ipcc_default then coalesce(fuels.co2_t_gj, ipcc.co2_low_t_gj)
        else fuels.co2_t_gj
    end as co2_t_gj,
    coalesce(fuels.quantity > 0, true) as is_burnt
from {{ ref('power_fuels') }} as fuels
left join {{ ref('ipcc_fuels') }} as ipcc on ipcc.kind = lower(fuels.fuel)
