// Saves and restores the manifest's chunks. Platform is one of the CEffectProcess classes.
#pragma once

#include <algorithm>
#include <map>
#include <vector>

#include "Manifest.h"

namespace effect_layer {

template <class Platform>
class Chunks : public Platform {
public:
    Chunks() {
        for (int i = 0; i < manifest::kGroup.chunks.size; ++i) {
            const manifest::Chunk& chunk = manifest::kGroup.chunks[i];
            this->AddChunk(chunk.id, chunk.name, chunk.size);
            mChunks[chunk.id].isFixed = chunk.size != EffectLayerDef::VARIABLE_CHUNK_SIZE;
            if (mChunks[chunk.id].isFixed) mChunks[chunk.id].bytes.resize(chunk.size);
        }
    }

    virtual ComponentResult GetChunkSize(OSType id, long* size) {
        if (!mChunks.count(id)) return Platform::GetChunkSize(id, size);
        *size = long(sizeof(SFicPlugInChunkHeader) + ChunkBytes(id).size());
        return noErr;
    }

    virtual ComponentResult GetChunk(OSType id, SFicPlugInChunk* chunk) {
        if (!mChunks.count(id)) return Platform::GetChunk(id, chunk);
        chunk->fSize = long(sizeof(SFicPlugInChunkHeader) + ChunkBytes(id).size());
        std::copy(ChunkBytes(id).begin(), ChunkBytes(id).end(), &chunk->fData[0]);
        return noErr;
    }

    // A chunk of a fixed size that an earlier version saved shorter is filled up with zeroes.
    virtual ComponentResult SetChunk(OSType id, SFicPlugInChunk* chunk) {
        if (!mChunks.count(id)) return Platform::SetChunk(id, chunk);
        const long size = chunk->fSize - long(sizeof(SFicPlugInChunkHeader));
        if (size < 0) return paramErr;
        const size_t fixedSize = ChunkBytes(id).size();
        ChunkBytes(id).assign(&chunk->fData[0], &chunk->fData[0] + size);
        if (mChunks[id].isFixed) ChunkBytes(id).resize(fixedSize);
        ChunkRestored(id);
        return noErr;
    }

protected:
    // What is saved under one of the manifest's IDs. Settings move between Mac and Windows, so keep
    // its numbers big-endian.
    std::vector<char>& ChunkBytes(OSType id) { return mChunks[id].bytes; }

    // Called when a session or a settings file has replaced those bytes.
    virtual void ChunkRestored(OSType /* id */) {}

private:
    struct Stored {
        bool isFixed;
        std::vector<char> bytes;
    };
    std::map<OSType, Stored> mChunks;
};

}  // namespace effect_layer
