-- title: Each customer's equal part of its plant's heat in a historical year
-- cite: VM0002, baseline emissions from heat generation
-- grain: project_id, year, customer, carrier
-- filters: other
-- note: Each customer of a plant gives the plant's whole output, which must count once.
-- heat_gj: [GJ] Heat made; ruling vm0002-heat-cap
-- exchanged_gj: [GJ] Steam that became this hot water
select
    own.project_id, own.year, own.customer, own.carrier,
    own.heat_low_gj / count(*) as heat_gj,
    case when used.is_from_steam and own.heat_high_gj > 0 then own.heat_high_gj * used.intensity / count(*) else 0 end as exchanged_gj
from {{ ref('vm0002_plant_heat') }} as own
join {{ ref('vm0002_intensities') }} as used using (project_id, year, customer, carrier)
join {{ ref('vm0002_plant_sharers') }} as sharers
    on sharers.project_id = own.project_id and sharers.customer = own.customer and sharers.carrier = own.carrier
    and sharers.other_carrier = own.carrier
join {{ ref('vm0002_plant_heat') }} as other
    on other.project_id = own.project_id and other.year = own.year and other.customer = sharers.other_customer
    and other.carrier = own.carrier and other.is_history
where own.is_history
group by own.project_id, own.year, own.customer, own.carrier, own.heat_low_gj, own.heat_high_gj, used.is_from_steam, used.intensity
