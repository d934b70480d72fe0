-- title: The plant is gas-fired
-- cite: VM0002, applicability
-- grain: project_id, year
-- ruling: vm0002-gas-firing
-- check: not-gas-fired
-- section: applicability
-- message: In {year}, {observed:.2%} of the plant's fuel energy is not natural gas, where at most {highest:.0%} may be. Check
--   the fuel log and each fuel's `kind` and co2_factor; a plant that burns more is outside VM0002.
select fuels.project_id, fuels.year, fuels.shown, fuels.share as observed, 0.01 as highest
from {{ ref('vm0002_other_fuels') }} as fuels
