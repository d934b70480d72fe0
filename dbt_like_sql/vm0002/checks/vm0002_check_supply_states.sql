-- title: Each reading of the supply is a state of its carrier
-- cite: VM0002, monitoring of SDEN and HWEN
-- grain: project_id, row_id
-- check: supply-state
-- severity: warning
-- message: The {carrier} supplied to '{customer}' is not {carrier} at {temperature_c} °C and a pressure (MPa, absolute) of
--   {pressure_mpa}, so it counts as zero. Check the units, and gauge against absolute; steam needs a pressure of
--   at least 0.01 MPa, and hot water is at most 250 °C.
-- subject: line {line}
-- pressure_mpa: ; nullable
select
    states.project_id, states.row_id, states.year, states.customer, states.carrier, states.temperature_c,
    states.pressure_mpa, states.file, states.line, states.has_heat as passed
from {{ ref('vm0002_supply_states') }} as states
