-- title: Each existing plant's fuel or steam, beside what its heat would take in the best other historical year
-- cite: heatledger, doubts
-- grain: project_id, year, customer, carrier
-- filters: others
-- usual_gj: [GJ] The fuel or steam that its heat would take
select
    own.project_id,
    own.year,
    own.customer,
    own.carrier,
    own.is_history,
    own.is_standby,
    own.input_gj,
    own.heat_high_gj * min(others.input_gj / others.heat_high_gj) as usual_gj
from {{ ref('vm0002_plant_balances') }} as own
join {{ ref('vm0002_plant_balances') }} as others
    on others.project_id = own.project_id and others.customer = own.customer and others.carrier = own.carrier
    and others.year <> own.year and others.is_history and others.heat_high_gj > 0
group by own.project_id, own.year, own.customer, own.carrier, own.is_history, own.is_standby, own.input_gj, own.heat_high_gj
