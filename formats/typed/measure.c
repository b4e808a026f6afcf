/* Units of usage and demand, as headings and cells name them. */
#include "formats/typed/typed.h"

Measure measure_in(const char *words) {
    static const struct {
        const char *phrases;
        Measure measure;
    } MEASURES[] = {
        {"kvarh|kvar|kvah|kva|varh|reactive|m3|m\u00b3|cubic meters|cubic "
         "metres|gallons|gal|kgal|gj|mj|"
         "liters|volts|voltage|amps",
         {.foreign = true}},
        {"kwh|kwhs|kw h|k wh|k w h|kilowatt hours|kilowatt hour|kilo watt hours|kilo watt "
         "hour|kilowatthours|kwhr|kwhrs",
         {UNIT_KWH}},
        {"mwh|m wh|mw h|megawatt hours|megawatt hour", {UNIT_KWH, 3}},
        {"wh|watt hours|watt hour|watthours", {UNIT_KWH, -3}},
        {"dekatherms|dekatherm|decatherms|decatherm|dth|dths|dkt|mmbtu", {UNIT_THERM, 1}},
        {"therms|therm|thm|thms", {UNIT_THERM}},
        {"mcf|thousand cubic feet|thousands of cubic feet|1000 cubic feet|1000 cf|1000 cu ft",
         {UNIT_CCF, 1}},
        {"ccf|ccfs|hcf|hundred cubic feet|hundreds of cubic feet|100 cubic feet|100 cf|100 cu ft",
         {UNIT_CCF}},
        {"cubic feet|cf|scf|ft3|cu ft", {UNIT_CCF, -2}},
        {"kw|k w|kilowatts|kilowatt|kilo watts", {UNIT_KWH, 0, true}},
        {"mw|megawatts", {UNIT_KWH, 3, true}},
        {"w|watts|watt", {UNIT_KWH, -3, true}},
    };
    for (int i = 0; words[0] && words[1] && i < COUNT_OF(MEASURES); i++)
        if (words_have(words, MEASURES[i].phrases))
            return MEASURES[i].measure;
    return (Measure){0};
}
