-- title: Each existing plant's fuel in a year
-- cite: VM0002, options I.A.a and II.A.a.i
-- grain: project_id, year, customer, carrier
-- energy_gj: HEC [GJ] Fuel energy
-- energy_high_gj: [GJ] The same by the larger of two rows that disagree
-- larger_count: Rows disagree, and the larger make the cleaner mix
-- co2_t_gj: [t CO2/GJ] CO2 factor of the mix; ruling fuel-mix; nullable
select
    fuels.project_id, fuels.year, fuels.customer, fuels.carrier,
    sum(fuels.energy_gj) as energy_gj,
    sum(fuels.energy_high_gj) as energy_high_gj,
    energy_gj < energy_high_gj and sum(fuels.energy_high_gj * fuels.co2_t_gj) * energy_gj
        < sum(fuels.energy_gj * fuels.co2_t_gj) * energy_high_gj * 0.999999999 as larger_count,
    case
        when energy_gj = 0 then null
        when larger_count then sum(fuels.energy_high_gj * fuels.co2_t_gj) / energy_high_gj
        else sum(fuels.energy_gj * fuels.co2_t_gj) / energy_gj
    end as co2_t_gj,
    min(fuels.file) as file,
    min(fuels.line) as line
from {{ ref('vm0002_plant_fuels') }} as fuels
group by fuels.project_id, fuels.year, fuels.customer, fuels.carrier
