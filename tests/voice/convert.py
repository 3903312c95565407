"""Converts one of OpenAI's Whisper models for faster-whisper, without torch.

    python -m tests.voice.convert openai/whisper-small FOLDER

It is for machines that can download OpenAI's weights and not the converted ones.
"""

import json
import shutil
import sys
from pathlib import Path

import numpy as np
from ctranslate2.specs import WhisperSpec
from huggingface_hub import snapshot_download
from tokenizers import Tokenizer


def read_weights(path):
    """A safetensors file is the length of a JSON header, the header, and the arrays that it lists."""
    data = np.memmap(path, mode="r")
    start = 8 + int.from_bytes(data[:8], "little")
    header = json.loads(bytes(data[8:start]))
    header.pop("__metadata__", None)
    types = {"F32": np.float32, "F16": np.float16}
    return {
        name.removeprefix("model."): np.asarray(data[start:][slice(*x["data_offsets"])])
        .view(types[x["dtype"]])
        .reshape(x["shape"])
        for name, x in header.items()
    }


def fill(spec, weights):
    def linear(target, *names):
        target.weight = np.concatenate([weights[f"{x}.weight"] for x in names])
        # The projection of keys has no bias.
        zeros = np.zeros(len(weights[f"{names[0]}.weight"]), target.weight.dtype)
        target.bias = np.concatenate([weights.get(f"{x}.bias", zeros) for x in names])

    def norm(target, name):
        target.gamma, target.beta = weights[f"{name}.weight"], weights[f"{name}.bias"]

    def attention(target, name, *groups):
        for part, group in zip(target.linear, (*groups, ["out"]), strict=True):
            linear(part, *(f"{name}.{x}_proj" for x in group))
        norm(target.layer_norm, f"{name}_layer_norm")

    for side in ("encoder", "decoder"):
        stack = getattr(spec, side)
        stack.position_encodings.encodings = weights[f"{side}.embed_positions.weight"]
        norm(stack.layer_norm, f"{side}.layer_norm")
        for index, layer in enumerate(stack.layer):
            name = f"{side}.layers.{index}"
            attention(layer.self_attention, f"{name}.self_attn", "qkv")
            if side == "decoder":
                attention(layer.attention, f"{name}.encoder_attn", "q", "kv")
            linear(layer.ffn.linear_0, f"{name}.fc1")
            linear(layer.ffn.linear_1, f"{name}.fc2")
            norm(layer.ffn.layer_norm, f"{name}.final_layer_norm")
    linear(spec.encoder.conv1, "encoder.conv1")
    linear(spec.encoder.conv2, "encoder.conv2")
    spec.decoder.embeddings.weight = spec.decoder.projection.weight = weights["decoder.embed_tokens.weight"]


def convert(source, folder):
    sizes, rules = (json.loads((source / x).read_text()) for x in ("config.json", "generation_config.json"))
    spec = WhisperSpec(
        *(sizes[f"{side}_{x}"] for side in ("encoder", "decoder") for x in ("layers", "attention_heads"))
    )
    fill(spec, read_weights(source / "model.safetensors"))
    ids = Tokenizer.from_file(str(source / "tokenizer.json")).get_vocab()
    timestamps = [f"<|{x * 0.02:.2f}|>" for x in range(sizes["vocab_size"] - len(ids))]
    spec.register_vocabulary(sorted(ids, key=ids.get) + timestamps)
    spec.config.suppress_ids = rules["suppress_tokens"]
    spec.config.suppress_ids_begin = rules["begin_suppress_tokens"]
    spec.config.alignment_heads = rules["alignment_heads"]
    spec.config.lang_ids = sorted(rules["lang_to_id"].values())
    spec.validate()
    # As the published conversions are.
    spec.optimize(quantization="float16")
    folder.mkdir(parents=True, exist_ok=True)
    spec.save(str(folder))
    shutil.copyfile(source / "tokenizer.json", folder / "tokenizer.json")


if __name__ == "__main__":
    name, folder = sys.argv[1:]
    if not Path(name).is_dir():
        name = snapshot_download(name, allow_patterns=["*.json", "model.safetensors"])
    convert(Path(name), Path(folder))
