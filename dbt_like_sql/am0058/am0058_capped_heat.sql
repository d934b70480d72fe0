-- title: Heat for existing buildings, up to the capacity of their replaced boilers
-- cite: AM0058 v02 eq. 4
-- grain: project_id, year, substation, category
-- capped_gj: Q_j,i,y [GJ] Heat within the cap; cite AM0058 v02 eq. 4; ruling am0058-capacity
select shares.project_id, shares.year, shares.substation, shares.category, least(shares.cap_gj, shares.share_gj) as capped_gj
from {{ ref('am0058_heat_shares') }} as shares
where shares.cap_gj is not null
