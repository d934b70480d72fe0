-- title: The steam that each unit of hot water would have taken in a year in which the exchanger is idle
-- cite: VM0002, option II.B.a, note for monitoring
-- grain: project_id, year, customer, carrier
-- ruling: vm0002-idle-exchanger
-- looks_back: yes
-- history_intensity: [GJ/GJ] The mean of the historical years; nullable
-- later_intensity: [GJ/GJ] The lowest that a later year with steam applied; nullable
-- intensity: [GJ/GJ] The lowest of those and of new equipment. None if it made no heat in its history; nullable
select
    used.project_id, used.year, used.customer, used.carrier,
    (avg(earlier.intensity) filter (where earlier.is_history and not run.is_idle)) as history_intensity,
    min(earlier.intensity) filter (where not earlier.is_history and not run.is_idle) as later_intensity,
    least(history_intensity, coalesce(later_intensity, history_intensity), coalesce(used.new_intensity, history_intensity)) as intensity
from {{ ref('vm0002_intensities') }} as used
join {{ ref('vm0002_intensities') }} as earlier
    on earlier.project_id = used.project_id and earlier.customer = used.customer and earlier.carrier = used.carrier
    and earlier.year <= used.year
join {{ ref('vm0002_plant_performance') }} as run
    on run.project_id = earlier.project_id and run.year = earlier.year and run.customer = earlier.customer
    and run.carrier = earlier.carrier
where used.is_from_steam and used.method <> 'design' and not used.is_history
group by used.project_id, used.year, used.customer, used.carrier, used.new_intensity
