#include "apps/results/fields.hpp"

namespace weldcrack::apps {
namespace {

using namespace assessment;

struct Curve : sif::CountedCurve {
  bool has_modes;
  bool at_root;
  std::vector<SurfaceCrack> surface = {};  ///< If the points are the deepest ones of such cracks.
};

struct SifWriters {
  Writer<Curve> top{"sif", ""};
  Writer<RowOf<Curve>> curve{"sif", "curve"};
  Writer<FrontPoint> front{"sif", "curve.front"};

  SifWriters() {
    using P = sif::KPoint;
    const auto of = [](double P::* member) {
      return [member](const RowOf<Curve>& r) { return r.first.points[r.second].*member; };
    };
    const auto mode = [&](double P::* member) {
      return [get = of(member)](const RowOf<Curve>& r) { return when(r.first.has_modes, get(r)); };
    };
    const auto plane = [&](double P::* member) {
      return [get = of(member)](const RowOf<Curve>& r) {
        return when(r.first.surface.empty(), get(r));
      };
    };
    const char* const with_modes = "method=interaction stress-profile";
    curve.add("a", in::length, "The crack's length along its path", of(&P::a))
        .shown("{:.6g}")
        .swept(1);
    curve.add("a_over_w", in::none, "a/w′", of(&P::a_over_w)).shown("{:.4g}", "a/w'").swept(2);
    curve
        .add("compliance", {"1/MPa", "1/ksi"},
             "The joint's extension per unit load on a unit width", plane(&P::compliance))
        .shown("{:.5e}")
        .swept(3);
    curve.add("K", in::intensity, "√(K_I² + K_II²), with the sign of K_I", of(&P::k))
        .shown("{:#.5g}")
        .swept(4);
    curve.add("Y", in::none, "K / σ√(πa)", of(&P::y)).shown("{:.4f}").swept(5);
    curve.add("lambda", in::none, "Frank's λ_R at a root, else his λ_T", plane(&P::lambda))
        .shown("{:.4f}")
        .swept(6);
    curve.add("error", in::none, "The estimated relative error in K", of(&P::error))
        .shown("{:.3f}")
        .swept(7)
        .is_share = true;
    curve
        .add("K_I", in::intensity,
             "The opening mode, with method = interaction or a stress-profile", mode(&P::k_opening))
        .shown("{:#.5g}")
        .swept(8, with_modes);
    curve.add("K_II", in::intensity, "The sliding mode, in the same cases", mode(&P::k_sliding))
        .shown("{:#.5g}")
        .swept(9, with_modes);
    curve
        .add("Y_converged", in::none, "With method = frank, Y by the compliance method",
             [](const RowOf<Curve>& r) {
               return r.first.frank ? std::optional(r.first.frank->converged_y[r.second])
                                    : std::nullopt;
             })
        .shown("{:.4f}")
        .swept(10, "method=frank");
    describe_surface();
    const auto tip = [](size_t axis) {
      return [axis](const RowOf<Curve>& r) {
        return r.first.tips.empty() ? std::nullopt : std::optional(r.first.tips[r.second][axis]);
      };
    };
    curve
        .add("x", in::length,
             "The tip's x from the crack's mouth, in the model's axes; in CSV, only on a free path",
             tip(0))
        .shown("{:.5g}")
        .swept(16, "path=free");
    curve.add("y", in::length, "Its y", tip(1)).shown("{:.5g}").swept(17, "path=free");

    const auto fit = [](auto member) {
      return [member](const Curve& c) {
        return when(c.frank.has_value(), std::invoke(member, c.frank.value_or(sif::FrankFit{})));
      };
    };
    top.add("w_prime", in::length, "w′, the length of the crack's whole straight path",
            &Curve::w_prime);
    top.add("curve", in::none, "A row for each crack length",
            [this](const Curve& c) { return rows_of(curve, c, c.points.size()); });
    add_crack_path(top, "With path = free, the path that the crack finds", 18, &Curve::crack_path);
    add_mesh_count(top, 25);
    // In a sweep, this stands for the further coefficients that a higher degree has.
    top.add("degree", in::none, "The degree of Frank's polynomial, as given or as found by auto",
            fit(&sif::FrankFit::degree))
        .swept(24, "degree", "7A6 8A7 9A8 10A9");
    top.add("coefficients", in::none, "By Frank's method: 2A₁, 3A₂, … of his Eq. 19",
            fit(&sif::FrankFit::coefficients))
        .swept(12, "method=frank", "2A1 3A2 4A3 5A4 6A5");
    top.add("standard_error", in::none, "The standard error of Frank's fit to the compliance EBC",
            fit(&sif::FrankFit::standard_error));
    top.add("EBC_uncracked", in::none, "Frank's A₀, the uncracked joint's EBC",
            fit(&sif::FrankFit::intercept));
    top.add("lambda_bar", in::none, "Frank's λ̄_T, except at a root",
            [get = fit(&sif::FrankFit::lambda_bar)](const Curve& c) {
              return c.at_root ? std::nullopt : get(c);
            })
        .swept(11, "method=frank");
  }

  void describe_surface() {
    const auto of = [](auto get) {
      return [get](const RowOf<Curve>& r) {
        return r.first.surface.empty() ? std::nullopt
                                       : std::optional(std::invoke(get, r.first.surface[r.second]));
      };
    };
    curve.add("c", in::length, "An elliptical crack's half-length", of(&SurfaceCrack::c))
        .shown("{:.6g}")
        .swept(13, "method=surface flaw-length ligament");
    curve
        .add("Y_depth", in::none, "Y from the mean K² along the front as the crack deepens",
             of(&SurfaceCrack::y_depth))
        .shown("{:.4f}")
        .swept(14, "method=surface flaw-length ligament");
    curve.add("Y_length", in::none, "The same as it lengthens", of(&SurfaceCrack::y_length))
        .shown("{:.4f}")
        .swept(15, "method=surface flaw-length ligament");
    const auto if_buried = [](auto get) {
      return [get](const SurfaceCrack& crack) {
        return crack.ligament ? std::optional<double>(std::invoke(get, crack)) : std::nullopt;
      };
    };
    curve
        .add("Y_near_mean", in::none, "The same as a buried flaw's near tip advances",
             of(&SurfaceCrack::y_near))
        .shown("{:.4f}")
        .swept(19, "ligament");
    curve
        .add("Y_far_mean", in::none, "The same as its far tip advances",
             of(if_buried(&SurfaceCrack::y_depth)))
        .shown("{:.4f}")
        .swept(20, "ligament");
    curve
        .add("Y_near", in::none, "Y at a buried flaw's near tip",
             of(if_buried(&SurfaceCrack::y_at_near_tip)))
        .shown("{:.4f}")
        .swept(21, "ligament");
    curve.add("Y_far", in::none, "Y at its far tip", of(if_buried(&SurfaceCrack::y)))
        .shown("{:.4f}")
        .swept(22, "ligament");
    curve
        .add("Y_handbook", in::none,
             "In tension, BS 7910's Y at the tip that is nearest to a face, for a plain plate",
             of(&SurfaceCrack::y_handbook))
        .shown("{:.4f}")
        .swept(23, "ligament");
    curve.add("front", in::none, "Rows along half of its front; not in CSV",
              of([this](const SurfaceCrack& crack) { return front.rows(crack.front); }));
    front
        .add("phi", {"degrees"},
             "φ: the point is a sin φ below the ellipse's centre, and c cos φ along the weld",
             &FrontPoint::phi)
        .shown("{:g}");
    front.add("K", in::intensity, "√(E′G), with the sign of K_I", &FrontPoint::k).shown("{:#.5g}");
    front.add("K_I", in::intensity, "Opening", &FrontPoint::k_opening).shown("{:#.5g}");
    front.add("K_II", in::intensity, "Sliding across the front", &FrontPoint::k_sliding)
        .shown("{:#.3g}");
    front.add("K_III", in::intensity, "Sliding along it", &FrontPoint::k_tearing).shown("{:#.3g}");
  }
};

struct ProfileWriters {
  Writer<MeasuredToe> top{"sif", ""};
  Writer<MeasuredToe> toe{"sif", "profile"};

  ProfileWriters() {
    top.add("profile", in::none, "The toe measured from a profile; other commands give it too",
            [this](const MeasuredToe& t) { return toe(t); });
    toe.add("toe_radius", in::length, "The radius of the arc that best fits the toe",
            &MeasuredToe::radius);
    toe.add("toe_angle", {"degrees"}, "The angle of the weld's face, just past that arc",
            &MeasuredToe::angle);
    toe.add("undercut", in::length, "The toe's depth below the plate", &MeasuredToe::undercut);
    toe.add("noise", in::length, "The points' standard deviation about the smoothed line",
            &MeasuredToe::noise);
  }
};

}  // namespace

PathWriters::PathWriters() {
  using sif::CrackPath;
  path.add("end", in::none,
           "Why it ends: free-surface, hole, gap, symmetry-plane, support, closed or lost",
           &CrackPath::end);
  path.add("length", in::length, "The crack's length at that end",
           [](const CrackPath& p) { return p.points.back().a; });
  path.add("free_from", in::length, "The length of its straight first part", &CrackPath::free_from);
  path.add("points", in::none, "Rows from the mouth to the end, close enough to join by lines",
           [this](const CrackPath& p) { return points.rows(p.points); });
  points.add("a", in::length, "The distance along the path", &CrackPath::Point::a);
  points.add("x", in::length, "x from the mouth, in the model's axes", &CrackPath::Point::x);
  points.add("y", in::length, "y from the mouth", &CrackPath::Point::y);
}

std::vector<const Record*> sif_records() {
  return {&the<SifWriters>().top,    &the<SifWriters>().curve,   &the<SifWriters>().front,
          &the<PathWriters>().path,  &the<PathWriters>().points, &the<ProfileWriters>().top,
          &the<ProfileWriters>().toe};
}

Json fields_of(const sif::CountedCurve& curve, const JointRequest& request) {
  const bool has_modes =
      request.options.method == sif::Method::interaction || request.options.profile;
  return the<SifWriters>().top({curve, has_modes, request.joint.crack == mesh::CrackType::root});
}

Json fields_of(const SurfaceResult& result, const SurfaceRequest& request) {
  Curve curve{{{result.w_prime, {}, {}, {}}, result.mesh},
              request.options.profile.has_value(),
              false,
              result.cracks};
  for (const SurfaceCrack& crack : result.cracks) {
    const FrontPoint& tip = crack.listed_point();
    curve.points.push_back({crack.a, crack.a / result.w_prime, tip.k, tip.k_opening, tip.k_sliding,
                            crack.is_listed_by_near_tip() ? crack.y_at_near_tip : crack.y,
                            not_a_number, not_a_number, crack.error});
  }
  return the<SifWriters>().top(curve);
}

Json fields_of(const MeasuredToe& toe) { return the<ProfileWriters>().top(toe); }

}  // namespace weldcrack::apps
