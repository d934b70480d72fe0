-- title: Each customer's total heat in a historical year
-- cite: VM0002, baseline emissions from heat generation
-- grain: project_id, year, customer
-- exchanged_gj: [GJ] Steam that became hot water
-- heat_gj: [GJ] Steam and hot water, counted once; ruling vm0002-heat-cap
select
    heat.project_id, heat.year, heat.customer,
    sum(case when used.is_from_steam and heat.heat_high_gj > 0 then heat.heat_high_gj * used.intensity else 0 end) as exchanged_gj,
    greatest(sum(heat.heat_low_gj) - exchanged_gj, 0) as heat_gj
from {{ ref('vm0002_plant_heat') }} as heat
join {{ ref('vm0002_intensities') }} as used using (project_id, year, customer, carrier)
where heat.is_history
group by heat.project_id, heat.year, heat.customer
