"use client";

export { type PooledOptions, pooled } from "./pooled.ts";
