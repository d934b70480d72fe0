-- title: Hot water delivers as much of its enthalpy as the historical plant's did
-- cite: VM0002, baseline emissions from production of hot water
-- grain: project_id, year, customer, carrier
-- ruling: vm0002-return-heat, thresholds
-- check: return-heat-share
-- severity: warning
-- filters: history
-- note: A historical year without a return temperature is taken to have had the supply's.
-- message: In {year} the hot water supplied to '{customer}' delivers {share:.1%} of its enthalpy, and the historical plant's
--   delivered {history_share:.1%}{basis}. Its whole enthalpy is credited, so {tonnes_at_stake:,.0f} t CO2 rest on heat that
--   came back. Check the temperatures, or choose option II.A.b or II.B.b, which credit net heat.
-- subject: '{customer}'
-- history_share: [fraction] What the historical plant's hot water delivered of its enthalpy
-- basis: Says so if that rests on the supply's return
-- tonnes_at_stake: [t CO2] The baseline as credited, less the baseline of the heat delivered
select
    supply.project_id, supply.year, supply.customer, supply.carrier, supply.share, supply.file,
    sum(coalesce(history.net_gj, history.heat_gj - given.mass_t * supply.return_kj_kg / 1000)) / sum(history.heat_gj) as history_share,
    case when bool_and(history.net_gj is not null) then '' else ' at the same return temperature' end as basis,
    case
        when supply.share < history_share * 0.999999999
            then heat.baseline_t * supply.known_gj / heat.supplied_gj * (1 - supply.share / history_share)
        else 0
    end as tonnes_at_stake,
    tonnes_at_stake = 0 as passed
from {{ ref('vm0002_return_shares') }} as supply
join {{ ref('vm0002_heat_baselines') }} as heat using (project_id, year, customer, carrier)
join {{ ref('vm0002_plant_rows') }} as history
    on history.project_id = supply.project_id and history.customer = supply.customer and history.carrier = supply.carrier
    and history.is_history and history.heat_gj > 0
join {{ ref('customer_heat') }} as given on given.project_id = history.project_id and given.row_id = history.row_id
group by
    supply.project_id, supply.year, supply.customer, supply.carrier, supply.share, supply.file, supply.known_gj,
    heat.baseline_t, heat.supplied_gj
