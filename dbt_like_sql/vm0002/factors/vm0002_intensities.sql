-- title: The fuel or steam that each unit of heat would have taken
-- cite: VM0002, notes for monitoring
-- grain: project_id, year, customer, carrier
-- heated_share: [fraction] The share of the heat that the equipment must put in; nullable
-- existing_intensity: [GJ/GJ] With the existing equipment; ruling vm0002-lowest-intensity, vm0002-eq22; nullable
-- new_intensity: [GJ/GJ] With new equipment; ruling vm0002-new-equipment; nullable
-- intensity: [GJ/GJ] The one that counts. None until the plant has made heat; nullable
select
    plants.project_id, plants.year, plants.customer, plants.carrier, plants.is_history, plants.is_from_steam, plants.method,
    case
        when plants.baseline_option = 'I.B' then 1 - best.highest_recovered
        when plants.baseline_option = 'II.A.b' then ratios.ratio
        when plants.baseline_option = 'II.B.b' then 1
        else best.lowest_net_share
    end as heated_share,
    case
        when plants.method = 'design' then heated_share / plants.efficiency
        when plants.is_history then own.intensity
        else best.lowest_intensity
    end as existing_intensity,
    case when plants.is_new then heated_share / best.new_efficiency end as new_intensity,
    case when plants.is_new then least(existing_intensity, new_intensity) else existing_intensity end as intensity
from {{ ref('vm0002_counted_years') }} as plants
join {{ ref('vm0002_plant_performance') }} as own using (project_id, year, customer, carrier)
join {{ ref('vm0002_best_to_date') }} as best using (project_id, year, customer, carrier)
left join {{ ref('vm0002_temperature_ratios') }} as ratios using (project_id, year, customer, carrier)
