#include "formats/files/files.h"

const Asset *asset_find(const char *name) {
    for (const Asset *asset = ASSETS; asset->name; asset++)
        if (text_equal(asset->name, name))
            return asset;
    return NULL;
}

Bytes asset_bytes(const Asset *asset) {
    return (Bytes){asset->data, asset->size};
}
