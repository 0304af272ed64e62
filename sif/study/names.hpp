#pragma once

#include "core/choices.hpp"
#include "sif/assessment/life.hpp"

/// The choices that the library's own messages name.
namespace weldcrack {

WELDCRACK_CHOICES(assessment::KModel, {fe, "fe"}, {surface, "surface"}, {frank, "frank"},
                  {harrison, "harrison"}, {albrecht_fisher, "albrecht-fisher"},
                  {albrecht_fisher_parabolic, "albrecht-fisher-parabolic"},
                  {zettlemoyer_fisher, "zettlemoyer-fisher"},
                  {zettlemoyer_fisher_ellipse, "zettlemoyer-fisher-ellipse"}, {bs7910, "bs7910"},
                  {table, "table"}, {formula, "formula"}, {all, "all"});
WELDCRACK_CHOICES(mesh::CrackType, {toe, "toe"}, {root, "root"}, {edge, "edge"},
                  {double_edge, "double-edge"}, {centre, "centre"}, {base_toe, "base-toe"},
                  {back_toe, "back-toe"});
WELDCRACK_CHOICES(mesh::BackFace, {free, "free"}, {held, "held"});
WELDCRACK_CHOICES(mesh::ToeCracks, {all, "all"}, {one, "one"});
WELDCRACK_CHOICES(sif::Path, {straight, "straight"}, {free, "free"});
WELDCRACK_CHOICES(assessment::Basis, {mean, "mean"}, {design, "design"});
WELDCRACK_CHOICES(life::NamedLaw, {hirt_fisher, "hirt-fisher"}, {barsom, "barsom"},
                  {bs7910_simple, "bs7910-simple"}, {bs7910_mean, "bs7910-mean"},
                  {bs7910_design, "bs7910-design"}, {jcss_mean, "jcss-mean"},
                  {basis_design, "basis-design"});
WELDCRACK_CHOICES(assessment::ParisUnits, {mm, "mm"}, {m, "m"}, {in, "in"});
WELDCRACK_CHOICES(life::Environment, {air, "air"}, {sea, "sea"}, {sea_850mv, "sea-850mv"},
                  {sea_1100mv, "sea-1100mv"});
WELDCRACK_CHOICES(assessment::Breakthrough, {stop, "stop"}, {go_on, "continue"});
WELDCRACK_CHOICES(assessment::FlawKind, {buried, "buried"}, {surface, "surface"},
                  {straight, "straight"}, {through, "through"});
WELDCRACK_CHOICES(life::Front, {straight, "straight"}, {albrecht_fisher, "albrecht-fisher"},
                  {fixed, "fixed"}, {free, "free"});
WELDCRACK_CHOICES(life::End, {final_depth, "final-depth"}, {net_section_yield, "net-section-yield"},
                  {toughness, "toughness"}, {arrest, "arrest"},
                  {assessment_line, "assessment-line"});

}  // namespace weldcrack
