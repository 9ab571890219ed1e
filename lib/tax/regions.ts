// Customers type their region freely, so where states and provinces levy tax, a name and its code are one place.
const CODES_AND_NAMES: Record<string, string> = {
  CA: `AB Alberta, BC British Columbia, BC Colombie-Britannique, MB Manitoba, NB New Brunswick, NB Nouveau-Brunswick,
    NL Newfoundland and Labrador, NL Terre-Neuve-et-Labrador, NS Nova Scotia, NS Nouvelle-Écosse,
    NT Northwest Territories, NT Territoires du Nord-Ouest, NU Nunavut, ON Ontario, PE Prince Edward Island,
    PE Île-du-Prince-Édouard, QC Quebec, SK Saskatchewan, YT Yukon`,
  US: `AL Alabama, AK Alaska, AZ Arizona, AR Arkansas, CA California, CO Colorado, CT Connecticut, DE Delaware,
    DC District of Columbia, FL Florida, GA Georgia, HI Hawaii, ID Idaho, IL Illinois, IN Indiana, IA Iowa, KS Kansas,
    KY Kentucky, LA Louisiana, ME Maine, MD Maryland, MA Massachusetts, MI Michigan, MN Minnesota, MS Mississippi,
    MO Missouri, MT Montana, NE Nebraska, NV Nevada, NH New Hampshire, NJ New Jersey, NM New Mexico, NY New York,
    NC North Carolina, ND North Dakota, OH Ohio, OK Oklahoma, OR Oregon, PA Pennsylvania, PR Puerto Rico,
    RI Rhode Island, SC South Carolina, SD South Dakota, TN Tennessee, TX Texas, UT Utah, VT Vermont, VA Virginia,
    WA Washington, WV West Virginia, WI Wisconsin, WY Wyoming`,
};

function lettersOf(text: string): string {
  return text
    .normalize('NFD')
    .replace(/[^\p{L}\p{N}]/gu, '')
    .toUpperCase();
}

const CODES_BY_NAME = new Map(
  Object.entries(CODES_AND_NAMES).flatMap(([country, entries]) =>
    entries
      .split(/,\s+/)
      .map((entry): [string, string] => [`${country}/${lettersOf(entry.slice(2))}`, entry.slice(0, 2)]),
  ),
);

/** The same for every spelling of one region, whatever its case, accents and punctuation. */
export function regionIdentity({
  country,
  region,
}: {
  country?: string;
  region?: string | null;
}): string | null {
  const letters = lettersOf(region ?? '');
  return CODES_BY_NAME.get(`${country}/${letters}`) ?? (letters || null);
}
