-- title: The best that each existing plant has done up to and including a year
-- cite: VM0002, notes for monitoring
-- grain: project_id, year, customer, carrier
-- looks_back: yes
-- lowest_intensity: min(HEC / HSC) [GJ/GJ] The lowest intensity; ruling vm0002-lowest-intensity; nullable
-- lowest_co2_t_gj: [t CO2/GJ] The lowest CO2 factor of its fuel; nullable
-- lowest_net_share: [fraction] The lowest net heat per unit of heat; nullable
-- highest_recovered: X_c,y [fraction] The most heat recovered; ruling vm0002-condensate; nullable
-- baseline_difference_k: ΔT_BL,i [K] The lowest historical temperature difference; nullable
-- new_efficiency: η_new [fraction] The highest efficiency of new equipment; ruling vm0002-new-equipment; nullable
-- mix_year: The latest year with a fuel, logged or assumed; nullable
-- years_without_return: Years with heat but no feed or return temperature
select
    plants.project_id, plants.year, plants.customer, plants.carrier,
    min(earlier.intensity) as lowest_intensity,
    min(earlier.co2_t_gj) as lowest_co2_t_gj,
    min(earlier.net_share) as lowest_net_share,
    max(earlier.recovered) as highest_recovered,
    min(earlier.difference_high_k) filter (where earlier.is_history) as baseline_difference_k,
    max(earlier.new_efficiency) as new_efficiency,
    max(earlier.year) filter (where earlier.co2_t_gj is not null) as mix_year,
    count(*) filter (where earlier.heat_high_gj > 0 and earlier.net_share is null) as years_without_return
from {{ ref('vm0002_counted_years') }} as plants
join {{ ref('vm0002_plant_performance') }} as earlier
    on earlier.project_id = plants.project_id and earlier.customer = plants.customer and earlier.carrier = plants.carrier
    and earlier.year <= plants.year
group by all
