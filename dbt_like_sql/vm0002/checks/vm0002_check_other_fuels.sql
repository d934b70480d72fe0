-- title: Other fuels than gas serve only to start the plant
-- cite: VM0002, applicability and guidance 6
-- grain: project_id, year
-- ruling: vm0002-gas-firing
-- check: other-fuels
-- severity: warning
-- section: applicability
-- message: In {year}, {observed:.2%} of the plant's fuel energy is not natural gas. Its CO2 counts. Above {highest:.0%}, keep
--   evidence of why it was burnt, since VM0002 is for gas-fired plants.
select fuels.project_id, fuels.year, fuels.share as observed, 0.01 as highest
from {{ ref('vm0002_other_fuels') }} as fuels
