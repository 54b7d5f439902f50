#include "models/chips/catalogue.h"

#include "models/chips/dm5900/dm5900.h"
#include "models/chips/max9530/max9530.h"
#include "models/chips/nvp6134c/nvp6134c.h"
#include "models/chips/pi7vd9004abh/pi7vd9004abh.h"
#include "models/chips/tw2837/tw2837.h"

const vd_chip_class *const vd_catalogue[] = {
    &nvp6134c_class, &pi7vd9004abh_class, &dm5900_class, &tw2837_class, &max9530_class,
};
const size_t vd_catalogue_size = sizeof vd_catalogue / sizeof(const vd_chip_class *);
